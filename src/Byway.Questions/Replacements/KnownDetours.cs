using System.Collections.Immutable;

namespace Byway.Questions;

/// <summary>
/// Replacement routes for a map. Neighbouring closures mostly share one, which is then searched for only once.
/// </summary>
internal sealed class KnownDetours(ReplacementRoutes routes, FailureKind failing)
{
    private Route? _last;

    /// <summary>Whether the last answer took no search.</summary>
    public bool WasReused { get; private set; }

    /// <summary>A route that avoids the failure and has its replacement's length is one of its replacements.</summary>
    public Route? Of(Replacement failure)
    {
        WasReused = _last?.Length == failure.Length && !failure.Failed.Any(PartsOf(_last).Contains);
        if (!WasReused)
            _last = routes.RouteOf(failure);
        return _last;
    }

    private ImmutableArray<int> PartsOf(Route route) => failing == FailureKind.Edge ? route.Edges : route.Nodes;
}
