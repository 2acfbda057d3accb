namespace Byway.Questions;

/// <summary>A road from one real choice of way to the next.</summary>
/// <param name="Worst">Its most damaging edge, whose figures stand for the section.</param>
/// <param name="Edges">From one end to the other, and then those of its roundabouts and its other carriageway.</param>
/// <param name="Name">"CG-2, Encamp to Canillo".</param>
internal sealed record RoadSection(int Worst, int[] Edges, string Name);
