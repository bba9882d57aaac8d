items:
  - name: Start
    href: index.md
  - name: Using Rollwerk
    expanded: true
    items:
      - href: command-line.md
      - href: case-files.md
      - href: results.md
  - name: Models
    href: models/toc.yml
  - name: Reference
    href: reference/toc.yml
  - name: API
    href: api/toc.yml
  - href: architecture.md
