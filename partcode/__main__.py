from partcode.cli import main

main(prog_name="partcode")
