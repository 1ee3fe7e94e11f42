"""Users' files to the clean tables of schema `inputs`, or to one clear InputError."""
