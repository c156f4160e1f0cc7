frame: lorawan
