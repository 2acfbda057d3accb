using Byway.Primitives;

namespace Byway.Graphs;

/// <summary>The graph has traffic rules, and the question or the method cannot take them into account.</summary>
/// <param name="what">Which, as the subject of a sentence.</param>
internal sealed class RestrictionsNotHonouredException(string what)
    : BywayException(
        $"{what} cannot honour the network's turn restrictions or forbidden subpaths. "
            + $"{OptionName.IgnoreRestrictions} leaves out the file's own."
    );
