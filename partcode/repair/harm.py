"""What each kind of change costs the buyer if it is not what was meant. A repair's harm is the sum of its changes'.

Nearness adds less than one, and so only orders changes of one kind. `design.py` says what has no price.
"""

SYNONYM = 0.5
"""A name or a numeral that is in use for the symbol."""
NOTATION = 1.0
"""The same wish written otherwise: a look-alike, a unit, a separator, a joint in a long rail."""
ADDED = 2.0
"""A symbol that the code lacks and the rules ask for."""
KEY = 4.0
"""Symbols out of order; or a key swapped with the next, doubled, left out, or hit for its neighbour."""
STRAY_KEY = 5.0
"""Any other wrong character."""
OPTION = 6.0
"""An option exchanged or given up."""
VARIANT = 8.0
"""Another model of the same size and shape, or the next longer length that is made."""
UNREAD = 8.0
"""Symbols or words that nothing reads are left out."""
CONSULT = 2.25
"""The result needs the maker's word."""
NEAR = 0.01
"""One step of nearness."""
