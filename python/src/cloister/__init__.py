"""Images from radio and optical interferometers, straight from closure quantities.

    >>> import cloister
    >>> result = cloister.image("data.uvfits")
    >>> result.plot()

The functions run Cloister's commands in this process, and take their flags as keywords. Java starts at the first call.
Nothing is printed: notes go to the logger ``cloister``.
"""

from cloister._commands import chi2, fit, image, info, objective, read, simulate
from cloister._data import Data, Simulation
from cloister._errors import CloisterError, ContractError, InputError, JavaError
from cloister._jvm import Java, java
from cloister._objective import Objective
from cloister._plugins import Check, Field, Plugin, closure_term, data_term, regularizer
from cloister._result import Parameter, Plane, Report, Result
from cloister._sky import Sky

__version__ = "0.2.0"

__all__ = [
    "Check",
    "CloisterError",
    "ContractError",
    "Data",
    "Field",
    "InputError",
    "Java",
    "JavaError",
    "Objective",
    "Parameter",
    "Plane",
    "Plugin",
    "Report",
    "Result",
    "Simulation",
    "Sky",
    "chi2",
    "closure_term",
    "data_term",
    "fit",
    "image",
    "info",
    "java",
    "objective",
    "read",
    "regularizer",
    "simulate",
]
