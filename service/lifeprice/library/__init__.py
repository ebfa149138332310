"""The Python face: the functions that `import lifeprice` offers."""
