using Byway.Formats;

namespace Byway.Questions;

/// <summary>A named place, seen from a node.</summary>
/// <param name="Name">Of a landmark or a settlement.</param>
/// <param name="Metres">To its centre.</param>
/// <param name="IsAround">True if the node is likely to lie in it.</param>
/// <param name="Kind">Null for a landmark.</param>
internal readonly record struct NearbyPlace(string Name, double Metres, bool IsAround, SettlementKind? Kind = null)
{
    /// <summary>" in Encamp" or " near Encamp", to follow a name.</summary>
    public string Whereabouts => $" {(IsAround ? "in" : "near")} {Name}";

    /// <summary>False for one place, and for a city and a district, which is most likely its own.</summary>
    public bool IsApartFrom(NearbyPlace other) => Name != other.Name && !IsPartOf(other) && !other.IsPartOf(this);

    private bool IsPartOf(NearbyPlace other) =>
        other.Kind == SettlementKind.City
        && Kind is SettlementKind.Suburb or SettlementKind.Quarter or SettlementKind.Neighbourhood;
}
