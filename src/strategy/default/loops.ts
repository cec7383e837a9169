export const LOOPS = `
# Non-termination: a glance before anything else, then searches that ask for less time the longer they run.
quick-loops = self-loop
loops = (type-instances; (self-loop | loop-search)?)! | loop-search
loop-search = ho-loop || unfold || pump
`;
