"""What the books' modules share. Import its public names from the package itself."""
