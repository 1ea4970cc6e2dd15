include(Reading.cmake)
include(Measuring.cmake)
include(Exploring.cmake)
