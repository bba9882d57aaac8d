items:
  - name: Start
    href: index.md
  - name: Using Rollwerk
    expanded: true
    items:
      - href: command-line.md
      - href: case-files.md
      - href: numbers-and-units.md
      - href: surfaces.md
      - href: results.md
      - href: studies.md
  - name: Models
    href: models/
  - name: Reference
    href: reference/
  - name: API
    href: api/
  - href: architecture.md
