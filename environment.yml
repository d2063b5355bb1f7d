# The conda route, which Binder reads too. A test keeps it in step with pyproject.toml.
name: lotviz
channels:
  - conda-forge
dependencies:
  # Binder recognises only python=3.x.
  - python=3.11
  - anywidget>=0.11
  - charset-normalizer>=3.3
  - defusedxml>=0.7
  - filelock>=3.13
  - highspy>=1.10,<2
  - ipykernel>=7.4
  - ipywidgets>=8.1
  - jupyter_server>=2.4,<3
  - jupyterlab>=4.4,<5
  - latex2mathml>=3.77
  - matplotlib>=3.10
  - networkx>=3.3
  - numpy>=2.0
  - openpyxl>=3.1,<3.2
  - xlrd>=2.0
  - pip
  - pip:
      - --editable .
