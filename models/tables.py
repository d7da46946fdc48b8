"""The metadata with every table in it."""

import importlib
import pkgutil

import models
from models.base import metadata as metadata

for _module in pkgutil.iter_modules(models.__path__):
    importlib.import_module(f"models.{_module.name}")
