namespace Byway.Gis;

/// <summary>One of a file's layers, before it is read.</summary>
/// <param name="Name">As the file has it.</param>
/// <param name="Kind">
/// What it is declared to hold, with <see cref="PartKind.Shell"/> for polygons; null if anything.
/// </param>
internal sealed record LayerEntry(string Name, PartKind? Kind);

/// <summary>What the caller of a reader decides.</summary>
/// <param name="Layer">Receives the features.</param>
/// <param name="Choose">Picks one of a file's layers, or throws.</param>
/// <param name="CheckExpansion">Throws if so many packed bytes may not become so many unpacked ones.</param>
/// <param name="Cancellation">Stops the reading.</param>
internal sealed record LayerReading(
    Layer Layer,
    Func<IReadOnlyList<LayerEntry>, LayerEntry> Choose,
    Action<long, long> CheckExpansion,
    CancellationToken Cancellation
);
