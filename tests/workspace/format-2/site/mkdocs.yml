# This file is yours. site_name, copyright, extra_css and extra_javascript show on every page.
site_name: Rulebook
site_dir: build
theme:
  name: rulebook
plugins:
  - rulebook
