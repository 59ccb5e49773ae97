package ui

// Vault keeps a few large things between visits. A Host may be one. It forgets the
// oldest to make room, and all that another build of the program put there.
type Vault interface {
	Deposit(key string, data []byte)
	// Withdraw gives nil for what it does not have.
	Withdraw(key string, done func(data []byte))
}
