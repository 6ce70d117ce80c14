"""Cleaning, tokenising and inflecting text."""
