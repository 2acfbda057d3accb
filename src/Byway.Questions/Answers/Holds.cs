namespace Byway.Questions;

/// <summary>What a column holds. By this alone, every writer knows how to spell it.</summary>
public enum Holds
{
    /// <summary>A text.</summary>
    Text,

    /// <summary>A length, or another exact number.</summary>
    Number,

    /// <summary>A whole number that fits an <see cref="int"/>, such as a position.</summary>
    Count,

    /// <summary>True or false.</summary>
    Truth,

    /// <summary>A node, or none.</summary>
    Node,

    /// <summary>An edge, or none.</summary>
    Edge,

    /// <summary>A list of texts.</summary>
    Texts,

    /// <summary>A list of nodes.</summary>
    Nodes,

    /// <summary>A list of edges.</summary>
    Edges,

    /// <summary>Bytes that only Byway reads.</summary>
    Bytes,

    /// <summary>Rows of numbers.</summary>
    Matrix,

    /// <summary>A part of the answer that has fields of its own, such as a route.</summary>
    Answer,

    /// <summary>A list of such parts.</summary>
    Answers,

    /// <summary>Rows, which are read as one part whose fields are the columns.</summary>
    Table,
}
