namespace Byway.Graphs;

/// <summary>A search has outgrown the memory that it may take.</summary>
internal sealed class SearchLimitException(string what)
    : BywayException($"The search has outgrown its memory limit: it holds too many {what}.");
