items:
  - name: Start
    items:
      - name: Overview
        href: index.md
      - href: getting-started/command-line.md
      - href: getting-started/csharp.md
      - href: getting-started/fsharp.md
  - name: Using Rollwerk
    expanded: true
    items:
      - href: command-line.md
      - href: case-files.md
      - href: numbers-and-units.md
      - href: surfaces.md
      - href: results.md
      - href: studies.md
      - href: performance.md
  - name: Models
    href: models/
  - name: Verification
    href: verification/
  - name: Reference
    href: reference/
  - name: Development
    items:
      - href: architecture.md
      - href: building.md
      - href: dependencies.md
  - name: F# API
    href: fsharp-api.md
  - name: C# API
    href: api/
