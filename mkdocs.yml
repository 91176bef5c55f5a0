site_name: boltdeck
strict: true
use_directory_urls: false  # so that the site opens from its folder, with no server

theme:
  name: material
  font: false
  features: [navigation.sections, navigation.footer, content.code.copy]
extra_css: [style.css]

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

hooks: [scripts/reference.py]
watch: [boltdeck]

markdown_extensions:
  - pymdownx.highlight
  - pymdownx.superfences
  - toc: {permalink: true, toc_depth: 3}

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [.]
          options:
            heading_level: 3
            show_root_heading: true
            show_root_full_path: false
            show_source: false
            show_if_no_docstring: true
            show_labels: false
            separate_signature: true
            line_length: 80
            members: false  # scripts/reference.py lists them
            docstring_section_style: list
            # The docstrings describe several arguments at once, as in "mesh, ccx: as for run".
            docstring_options: {warn_unknown_params: false, warn_missing_types: false}

nav:
  - Home: index.md
  - tutorial.md
  - glossary.md
  - How to:
      - specimens.md
      - commands.md
      - views.md
      - python.md
      - calibration.md
      - own-tests.md
      - fitting.md
      - studies.md
      - convergence.md
      - abaqus.md
      - lint.md
      - springs.md
      - reliability.md
      - paper.md
      - parts.md
  - Families:
      - families/shear-tab.md
      - families/gusset.md
      - families/lap-joint.md
      - families/splice.md
      - families/t-stub.md
      - families/extended-shear-tab.md
      - families/fin-plate.md
      - families/angle.md
      - families/end-plate.md
      - families/coupon.md
  - Modelling rules:
      - modelling.md
      - damage.md
      - as-published.md
  - Design checks:
      - checks.md
      - checks-tabs.md
      - checks-angles.md
      - checks-t-stubs.md
      - checks-extended-tabs.md
      - checks-end-plates.md
  - Evidence:
      - validation.md
      - verification.md
      - simulations.md
      - speed.md
      - data.md
  - Reference:
      - reference/api.md
      - reference/commands.md
      - standards.md
      - sections.md
      - lab-files.md
      - solver-files.md
      - architecture.md
  - Appendix:
      - misprints.md
