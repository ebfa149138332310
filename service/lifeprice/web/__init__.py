"""The files of the browser workbench and of the API reference."""
