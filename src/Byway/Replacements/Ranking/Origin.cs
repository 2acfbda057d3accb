namespace Byway.Replacements.Ranking;

/// <summary>Some demand that has a route to the root of a tree.</summary>
/// <param name="Node">The caller's node that it comes from.</param>
/// <param name="Start">Where it joins the tree: at that node's leaf, or at the node that a spur leads to.</param>
/// <param name="Distance">How far it goes while nothing fails, without surcharges.</param>
/// <param name="Amount">Not negative.</param>
internal readonly record struct Origin(int Node, int Start, long Distance, long Amount);
