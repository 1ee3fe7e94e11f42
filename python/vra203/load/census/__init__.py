"""One reader for each kind of Census file, and for the files that users write in the same terms."""
