"""Sentences, tables and figures about models. They import the models only for their types."""
