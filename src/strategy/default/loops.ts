export const LOOPS = `
# Non-termination: a glance before anything else, then a search that takes all the time it gets.
quick-loops = empty
loops = empty
`;
