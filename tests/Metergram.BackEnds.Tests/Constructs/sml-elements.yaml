frame: sml
message: 0xFF01
elements: [server-id, { const: 81 81 }, [{ name: reason, type: text, optional: true }, any]]
