"""The command serve."""

import os
import socket
from importlib.util import find_spec

import click

from partcode.catalogue.library import BUILT_IN, PACKS_VARIABLE, library
from partcode.catalogue.profile import load_profile
from partcode.cli.common import Failure, examples, packs_option


@click.command(epilog=examples("serve --port 8080 --cors-origin https://shop.example"))
@click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
@click.option("--port", type=click.IntRange(0, 65535), default=8000, show_default=True, help="0 takes any free port.")
@click.option("--workers", type=click.IntRange(1, 64), default=1, show_default=True, help="The number of processes.")
@click.option(
    "--cors-origin", "origins", metavar="ORIGIN", multiple=True, help="Let pages of this origin call the API."
)
@click.option("--access-log/--no-access-log", default=True, help="Write a line for each request to standard output.")
@click.option("--profile", metavar="FILE", help="Use a company's standing choices and range for every request.")
@packs_option
def serve(host: str, port: int, workers: int, origins: tuple[str, ...], access_log: bool, profile: str | None) -> None:
    """Start the JSON API and the configurator page."""
    if not all(map(find_spec, ("fastapi", "uvicorn", "python_multipart"))):
        raise Failure('The service needs the web extra. Install it with: pip install "partcode[web]"')
    import uvicorn

    from partcode.web.settings import ORIGINS_VARIABLE, PROFILE_VARIABLE

    # A wrong profile is refused here, in one line, and not by each worker.
    if profile := profile or os.environ.get(PROFILE_VARIABLE):
        load_profile(profile)
        os.environ[PROFILE_VARIABLE] = profile
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        socket.create_server((host, port), family=family).close()
    except (OSError, UnicodeError) as error:
        raise Failure(f"Cannot listen on {host} port {port}: {error}. Try another --host or --port.") from None
    # Each worker is a new process, so the settings travel in the environment.
    os.environ[PACKS_VARIABLE] = os.pathsep.join(str(root) for root in library().roots if root != BUILT_IN)
    if origins:
        os.environ[ORIGINS_VARIABLE] = ",".join(origins)
    uvicorn.run("partcode.web:create_app", factory=True, host=host, port=port, workers=workers, access_log=access_log)
