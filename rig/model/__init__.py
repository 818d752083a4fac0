"""What those files describe: sites, benches, rolling stock and the requirements."""
