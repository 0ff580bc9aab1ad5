"""The subject: properties, correlations, and one module for each model."""
