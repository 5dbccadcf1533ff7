"""The formula grammar, units, named axes and general functions. Knows no files and no finance."""
