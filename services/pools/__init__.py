"""Pools: their terms, their trees and their quantities."""
