namespace Byway.Formats;

/// <summary>What a file would say about a graph, for <see cref="Network.Of(Graph, NetworkDescription)"/>.</summary>
/// <remarks>Each list has an entry for every node or for every edge, and is copied. Any may be left out.</remarks>
public sealed class NetworkDescription
{
    /// <summary>What messages and pages call the network.</summary>
    public string? Name { get; init; }

    /// <summary>No two may be the same. Without them, nodes go by their numbers.</summary>
    public IReadOnlyList<string>? NodeIds { get; init; }

    /// <summary>No two may be the same. Without them, edges go by their numbers.</summary>
    public IReadOnlyList<string>? EdgeIds { get; init; }

    /// <summary>Per node, its longitude and latitude or its place on a plane. NaN where that is not known.</summary>
    public IReadOnlyList<(double X, double Y)>? Coordinates { get; init; }

    /// <summary>Null takes the coordinates as degrees if they all lie in that range, and notes that it did.</summary>
    public bool? CoordinatesAreDegrees { get; init; }

    /// <summary>Per edge, the line that it follows, with its ends and in either direction. Null is straight.</summary>
    public IReadOnlyList<IReadOnlyList<(double X, double Y)>?>? Shapes { get; init; }

    /// <summary>One called <c>name</c> names the edges, and <c>highway</c> gives their classes of road.</summary>
    public IReadOnlyList<NetworkColumn> EdgeColumns { get; init; } = [];

    /// <summary>One called <c>label</c> or <c>name</c> labels the nodes.</summary>
    public IReadOnlyList<NetworkColumn> NodeColumns { get; init; } = [];

    /// <summary>The graph's weights become a column of this name, in place of any other so called.</summary>
    /// <remarks>By default they are <c>weight</c>, and another such column becomes <c>original_weight</c>.</remarks>
    public string? WeightName { get; init; }

    /// <summary>Of the weights, such as <c>s</c> or <c>km</c>.</summary>
    public string? Unit { get; init; }

    /// <summary>Who must be credited wherever the network is shown.</summary>
    public string? Attribution { get; init; }
}
