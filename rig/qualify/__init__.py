"""Qualification of the suite: would it go red for a faulty controller, and only then?"""
