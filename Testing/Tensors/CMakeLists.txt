# Reading, fitting and measuring

# Tracking
