namespace Byway.Questions;

/// <summary>A place that people know, such as a village or a hospital, at the node where it joins the roads.</summary>
internal readonly record struct Landmark(int Node, string Name);
