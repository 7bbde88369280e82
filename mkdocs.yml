site_name: seiscorr
site_description: Reliability and seismic fragility of corroding reinforced-concrete members and bridges
use_directory_urls: false # so that a page finds its pictures just as it does in the repository
exclude_docs: "*.py"
strict: true
validation:
  omitted_files: warn
  unrecognized_links: warn
  anchors: warn

theme:
  name: readthedocs
  highlightjs: false # It would be fetched from the internet.
  navigation_depth: 2
extra_css: [site.css]

nav:
  - index.md
  - Start:
      - tutorial.md
      - local-page.md
  - Describe and run:
      - study-files.md
      - input-files.md
      - results.md
  - Kinds of study:
      - durability.md
      - column.md
      - fragility.md
      - bridge.md
      - inventory.md
      - beam.md
      - deflection.md
  - Decide:
      - existing.md
      - retrofit.md
  - The models:
      - assumptions.md
      - corrosion.md
      - sections.md
      - member.md
      - time-history.md
      - methods.md
  - How far to trust it:
      - Overview: validation/README.md
      - Laboratory columns: validation/columns.md
      - Corroded columns: validation/corroded.md
      - Sections: validation/sections.md
      - Time histories: validation/time-history.md
      - Bridges: validation/bridge.md
      - Beams: validation/beam.md
      - Screening: validation/inventory.md
      - The papers' results: validation/papers.md
      - Chloride: validation/chloride.md
      - Reliability methods: validation/methods.md
      - Records, fits, risk and exports: validation/seismic.md
  - For researchers:
      - python.md
      - gallery.md
      - own-models.md
      - samples.md
      - In your own OpenSees model: opensees.md
      - speed.md
  - Look up:
      - reference.md
      - api.md
      - bibliography.md
      - contributing.md
