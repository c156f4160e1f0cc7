fields:
  - { name: flow, type: f32 }
  - { name: total, type: f64 }
