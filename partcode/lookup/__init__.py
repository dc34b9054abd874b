"""Starting from nothing: models by what is needed, and the ways in which a typed code can go on."""
