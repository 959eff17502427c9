"""Why a review's changes moved between two stored runs. docs/what-ifs.md says what each step means."""
