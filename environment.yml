# For conda and Binder. Conda supplies Python; the versions of everything else stand in pins.txt.
name: board-cooling
channels:
  - conda-forge
dependencies:
  - python=3.12  # Binder reads one version, and not a range
  - pip
  - pip:
      - -r requirements.txt
