namespace Byway.Questions;

/// <summary>The path that runs through a section from one end to the other.</summary>
/// <param name="Nodes">One more than the edges. The two ends of a ring are the same.</param>
/// <param name="Edges">At least one.</param>
internal sealed record RoadLine(int[] Nodes, int[] Edges);
