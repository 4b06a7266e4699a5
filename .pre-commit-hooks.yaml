# castfix picks the files itself, since it takes more for PHP than pre-commit does.
- id: castfix
  name: castfix check
  description: Reports the PHP conversions that lose data silently.
  entry: castfix check --force-exclude --only-php
  language: script
  types: [text]
  require_serial: true
- id: castfix-fix
  name: castfix fix
  description: Rewrites the PHP conversions that lose data silently.
  entry: castfix fix --force-exclude --only-php
  language: script
  types: [text]
  require_serial: true
