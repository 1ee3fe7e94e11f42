"""The four pages, each one file that needs no network. Python words them, and the scripts in `assets` draw them."""
