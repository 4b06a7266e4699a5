- id: castfix
  name: castfix check
  description: Reports the PHP conversions that lose data silently.
  entry: castfix check --force-exclude
  language: script
  types: [php]
  require_serial: true
- id: castfix-fix
  name: castfix fix
  description: Rewrites the PHP conversions that lose data silently.
  entry: castfix fix --force-exclude
  language: script
  types: [php]
  require_serial: true
