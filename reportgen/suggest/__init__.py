"""The least change of bars, hoops or size that would make a member pass."""
