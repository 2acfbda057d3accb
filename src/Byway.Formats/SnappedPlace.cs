namespace Byway.Formats;

/// <summary>A place, and the node that stands for it.</summary>
public sealed class SnappedPlace
{
    internal SnappedPlace(string place, int node, Length metres, bool isCutOff)
    {
        Place = place;
        Node = node;
        Metres = metres;
        IsCutOff = isCutOff;
    }

    /// <summary>As it was written: <c>@LAT,LON</c>.</summary>
    public string Place { get; }

    /// <summary>The node.</summary>
    public int Node { get; }

    /// <summary>How far that is from the place, to a tenth of a metre.</summary>
    public Length Metres { get; }

    /// <summary>
    /// True if it lies on a road of a map that one cannot drive both to and from, by way of the main network.
    /// </summary>
    public bool IsCutOff { get; }
}
