"""Exactly uniform walks. ``families.methods`` says which sampler serves which family."""
