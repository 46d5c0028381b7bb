"""What the books' modules share. Import its public names from the package itself."""


BUILD = "75324a70fd24"
