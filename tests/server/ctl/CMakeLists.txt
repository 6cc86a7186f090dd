footfall_tests(ctl footfall::host footfall::model footfall::scenario)
add_dependencies(ctl_tests footfall-ctl)
