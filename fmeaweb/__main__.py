from fmeaweb.cli import main

raise SystemExit(main())
