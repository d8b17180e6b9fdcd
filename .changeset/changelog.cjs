// An entry of a changelog is the changeset's own words, with no commit and no list of the other packages' changesets.
module.exports = {
  getReleaseLine: async ({ summary }) => `- ${summary.replace(/\n(?=.)/g, '\n  ')}`,
  getDependencyReleaseLine: async (_changesets, layers) =>
    layers.length ? `- Needs ${layers.map(({ name, newVersion }) => `\`${name}\` ${newVersion}`).join(', ')}.` : '',
};
