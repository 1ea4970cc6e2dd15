// A layer holds the sum of its samples' colors, and in alpha their greatest closeness. Each sample
// also adds this to red, which thus counts them too.
const float SampleMark = 8.0;
