macros:
  - name: quoted
    description: Text as a SQL literal.
    arguments:
      - {name: text, description: The text.}
